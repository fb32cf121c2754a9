"""What a user works on and keeps: the document, running one, the gallery, saved forms, links and reports."""
