\ subdeg-model version 1 to lp
\ subdeg-model digest sha256:b02feda009b5e30750fb1d77ee6458c2c9d304261f391880c673f90cb1ae0449
\ subdeg-model encoding core bound -1 plain 0 cardinality network
\ Instance: "star"
\ Question: what is subdeg(F, G)?
\ The model is always feasible (satisfiable). At the optimum z is the subdegeneracy, and the
\   > objective is -z.
\ class 1 (free): "1"
\ class 2 (fixed): "2" "3" "4" "5" "6"
\ x1: class 1 is in the witness
\ Any further variable is auxiliary.
Minimize
 cost: + 0 x1 - 1 z
Subject To
 r1: - 1 x1 >= 0
Bounds
 0 <= z <= 0
Generals
 z
Binaries
 x1
End
