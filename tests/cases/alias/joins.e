-- Attributes that an heir joins.
--: use node

class SOURCE feature input: NODE; set_input (n: NODE) do input := n end end
class SINK feature output: NODE; set_output (n: NODE) do output := n end end
class PIPE inherit
    SOURCE rename input as cell redefine cell end
    SINK rename output as cell redefine cell end
feature cell: NODE end

--: case two attributes that an heir joins are one field
class T feature
    a, b: NODE
    both_views (p: PIPE) local source: SOURCE; sink: SINK do
        source := p; sink := p
        --: must source.input, sink.output
        source.set_input (a); sink.set_output (b)
        --: must source.input, b
        --: never p.cell, a
        --: changes p.cell
    end
    one_view (source: SOURCE; sink: SINK) do
        source.set_input (a); sink.set_output (b)
        --: changes sink.output, source.input
    end
end

--: case attributes that one heir joins and another keeps apart are one field in that heir alone
class T feature
    f (sink: SINK) do sink.set_output (Void)
        --: changes sink.output
    end
end
class FILTER inherit SOURCE SINK feature
    connect (x, y: NODE) do
        set_input (x); set_output (y)
        --: must input, x
        --: must output, y
        --: changes input, output
    end
    plumb (x, y: NODE) local p: PIPE; sink: SINK do
        create p; sink := p
        p.set_output (x)
        --: may p.cell, x
        p.set_input (y); input := sink.output
        --: must input, y
    end
end
