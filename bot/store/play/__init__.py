"""Games, the course, and the boards and streaks that they feed."""
