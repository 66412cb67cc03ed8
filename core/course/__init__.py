"""The course: a `ladder` of lessons, the `rounds` that play them, and the `memory` of each fact."""
