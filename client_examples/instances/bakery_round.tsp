NAME: bakery_round
TYPE: TSP
COMMENT: An invented bakery and the seven cafés that it supplies, in metres
DIMENSION: 8
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 1250.5 300
3 400 1100
4 -650 820.25
5 1500 1350
6 -900 -240
7 700 -580
8 180 450
EOF
