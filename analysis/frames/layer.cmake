set(subfolders cache spec footprint restore verify)
