class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
end
