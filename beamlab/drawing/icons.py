"""What explorers need to know of the picture: its items as icons, and which parts are given."""

# How the names start of those parts that are the question, and so are never held back.
GIVEN_PARTS = ("beam", "load-", "support-", "hinge", "member-", "point-")
# What can be added: its words, its colour, and its icon as a path in a box 24 wide.
ICONS = {
    "point": ("a point load", "load", "M12 2v17M8 14l4 5 4-5M3 22h18"),
    "udl": ("a uniform load", "load", "M3 20h18M4 17V7h16v10M9.3 7v10M14.7 7v10"),
    "linear": ("a varying load", "load", "M3 20h18M3 17L20 5v12M14.5 9v8M9 13v4"),
    "couple": ("a couple", "load", "M6 18a8 8 0 1 1 12 0M18 13v5h5"),
    "bracket": ("a bracket", "load", "M2 22h12M7 22v-8h11M18 2v9M15 8l3 3 3-3"),
    "pin": ("a pin", "support", "M12 5L5 17h14zM3 20h18"),
    "roller": (
        "a roller",
        "support",
        "M12 3L6 13h12zM3 21h18M8 15a2 2 0 1 0 .01 0M16 15a2 2 0 1 0 .01 0",
    ),
    "fixed": ("a fixed support", "support", "M9 3v18M9 12h13M9 5L4 9M9 11l-5 4M9 17l-5 4"),
    "guided": (
        "a guided support",
        "support",
        "M4 3v18M12 5v14M12 12h10M8 6a2 2 0 1 0 .01 0M8 14a2 2 0 1 0 .01 0",
    ),
    "spring": ("a spring", "support", "M12 2v3l5 2-10 3 10 3-10 3 5 2v3M5 21h14"),
    "hinge": ("a hinge", "beam", "M2 12h6M16 12h6M12 8a4 4 0 1 0 .01 0"),
}
