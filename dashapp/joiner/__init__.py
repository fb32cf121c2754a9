"""Joins JavaScript modules into one file, with no build step.

It understands two forms of module syntax, and refuses every other by file and line:

    import { a, b } from "./relative/path.js";
    export const a = …;        and likewise function, async function and class
"""
