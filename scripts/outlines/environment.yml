# What `npm run outlines` needs. The last package is there for its copy of Natural Earth.
name: ol-datum-outlines
channels:
  - conda-forge
dependencies:
  - shapely=2.1.2
  - pyshp
  - cartopy_offlinedata=0.25.0
