"""From coordinates to a site, on the government's maps. They are the user's own downloads, and none is packaged.

Nothing imports this folder until coordinates are given or maps are asked for.
"""
