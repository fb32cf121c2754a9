"""The instructor's page: write an assignment, hand it out, and mark it.

The server remembers nothing. The browser keeps the course (assets/instructor/course.js), and mirrors the open
assignment in stores. Another assignment is another load of the page, so that no reply can reach the wrong one.

    draft       the assignment's form, as typed. `assignment` has its TOML, or None while it has a fault.
    roster      the roster's file
    files       the submissions' files without their text, which the browser sends only with the batch that needs it
    rulings     what a person has said about whose work is whose, by submission
    overrides   their marks and comments, by submission and question
    handed-out  what the sheets were like when they were last downloaded

Long work goes in batches, each a callback: `dealing` → `dealt` for sheets, `piece` → `read` for a download's files,
and `plan` → `batch` → `marked` for the marks, which end up in `marks`.
"""
