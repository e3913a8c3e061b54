# Three nodes on one machine. On three, give each its own host; the ports can then be the same.
format: 1
nodes:
  - { host: 127.0.0.1, port: 7300, cluster_port: 7310 }
  - { host: 127.0.0.1, port: 7301, cluster_port: 7320 }
  - { host: 127.0.0.1, port: 7302, cluster_port: 7330 }
