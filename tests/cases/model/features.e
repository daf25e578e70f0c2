-- The features that a class has, own and inherited.

--: case a parent inherited twice gives each replica its own generics
class SLOT [G] feature item: G end
class PAIR [K] inherit
    SLOT [K] rename item as key select key end
    SLOT [STRING] rename item as text end
end
class NUMBERED inherit PAIR [INTEGER] end
--: features
--| key: INTEGER_32 = attribute SLOT.item
--| text: STRING_8 = attribute SLOT.item
