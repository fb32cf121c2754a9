"""A whole class, from a roster and a download of submissions to a gradebook.

files.py reads the download, submissions.py groups its files, choosing.py picks those that hold the answers, identity.py
says whose they are, marking.py marks them, and results.py puts the class together for reports.py and lms_import.py.
"""
