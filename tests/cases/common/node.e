class NODE feature
    right, left: NODE
    value: INTEGER
    set_right (n: NODE) do right := n end
    set_left (n: NODE) do left := n end
    set_value (v: INTEGER) do value := v end
end
