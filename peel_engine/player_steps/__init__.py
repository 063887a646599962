"""What the player shows: the storyboard, its words, and the page that works offline."""
