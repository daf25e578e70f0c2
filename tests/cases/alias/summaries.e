-- What a summary holds.
--: use node

class T feature
    a, b: NODE
    link (n: NODE): NODE do a := n.right; create Result; Result.set_left (b) end
        --: summary
        --| exit
        --|   Result = new1(NODE)
        --|   Current.a := $1.right
        --|   new1(NODE).left := Current.b
        --| reads $1.right
        --| reads Current.b
    either (p: BOOLEAN) do if p then a := b else b := a end end
        --: summary
        --| exit
        --|   Current.a := Current.b
        --| exit
        --|   Current.b := Current.a
        --| reads Current.a
        --| reads Current.b
    write_and_read (x, y: NODE) do x.set_right (b); a := y.right end
        --: summary
        --| exit
        --|   $1.right := Current.b
        --|   Current.a := $2.right
        --| distinct $1, $2
        --| reads $2.right
        --| reads Current.b
    clear_all local n: NODE do from n := a until n = Void loop n.set_left (Void); n := n.right end end
        --: summary
        --| exit
        --|   Current.a.left += Void
        --|   Current.a.right.(right)*.left += Void
        --| distinct Current.a, Current.a.right.(right)*
        --| reads Current.a
        --| reads Current.a.right
        --| reads Current.a.right.(right)*.right
end
