-- Which versions a call can reach. The library's heirs count only once the system can have one.
--: library SINK, LOUD_SINK, QUIET_SINK, OUTLETS

deferred class SINK feature
    take deferred end
end
class QUIET_SINK inherit SINK feature
    taken: INTEGER
    take do taken := taken + 1 end
end
class LOUD_SINK inherit SINK feature
    shouted: INTEGER
    take do shouted := shouted + 1 end
end
class OUTLETS feature
    loud: SINK do create {LOUD_SINK} Result end
end

--: case an heir that is never created receives no call
class T feature
    make_one: SINK do create {QUIET_SINK} Result end
    feed (sink: SINK) do
        sink.take
        --: changes sink.taken
        --: assumes is of a class that the code of the system can put there
    end
end

--: case an heir that a called routine of a library creates does
class T feature
    make_one: SINK do create {QUIET_SINK} Result end
    make_other (outlets: OUTLETS): SINK do Result := outlets.loud end
    feed (sink: SINK) do
        sink.take
        --: changes sink.shouted, sink.taken
    end
end

--: case where none is created, a client may pass any
class T feature
    feed (sink: SINK) do
        sink.take
        --: changes sink.shouted, sink.taken
    end
end

--: case a field holds the classes that flow into it
class T feature
    left, right: SINK
    make do
        create {QUIET_SINK} left
        keep (create {LOUD_SINK})
    end
    feed_left do
        left.take
        --: changes left.taken
    end
    feed_right do
        right.take
        --: changes right.shouted
    end
feature {NONE}
    keep (sink: SINK) do right := sink end
end

--: case a field that a client can set holds any live class
class T feature
    left, right: SINK
    make do
        create {QUIET_SINK} left
        create {LOUD_SINK} right
    end
    set_left (sink: SINK) do left := sink end
    feed_left do
        left.take
        --: changes left.shouted, left.taken
    end
end

--: case a class flows through results and the items of a container
class T feature
    left: SINK
    spare: ARRAY [SINK]
    make (outlets: OUTLETS) do
        create {QUIET_SINK} left
        spare := <<outlets.loud>>
    end
    swap do left := spare [1] end
    feed_left do
        left.take
        --: changes left.shouted, left.taken
    end
end
