"""What has happened: versions, issued reports, activity, and the feed of all of them."""
