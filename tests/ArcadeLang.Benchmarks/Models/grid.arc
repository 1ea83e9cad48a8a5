# A square mesh, corner to corner: 112 links at n = 8.
PARAMETER: n = 8
COMPONENT: across[1..n][1..n - 1]
FAILURE PROBABILITY: 0.1
COMPONENT: along[1..n - 1][1..n]
FAILURE PROBABILITY: 0.1
NETWORK: mesh
LINK: i in 1..n: j in 1..n - 1: node[i][j] -- node[i][j + 1] by across[i][j]
LINK: i in 1..n - 1: j in 1..n: node[i][j] -- node[i + 1][j] by along[i][j]
TERMINALS: node[1][1], node[n][n]
SYSTEM DOWN: mesh.down
