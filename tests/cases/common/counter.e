class COUNTER feature
    value: INTEGER
    link: detachable COUNTER
    bump do value := value + 1 end
end
