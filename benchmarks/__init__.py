"""Each benchmark is a module whose `main()` prints its figures and says whether its targets hold."""
