# A ROS map of a depot, 24 m by 14 m, in the form that map_saver writes.
image: depot.png
resolution: 0.05
origin: [-1, -1, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
