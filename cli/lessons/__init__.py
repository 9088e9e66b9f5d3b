"""What `reduce` shows: each reduction's steps, in the terminal and on a page."""
