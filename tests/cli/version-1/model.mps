* subdeg-model version 1 to mps
* subdeg-model digest sha256:b02feda009b5e30750fb1d77ee6458c2c9d304261f391880c673f90cb1ae0449
* subdeg-model encoding order bound -1 plain 0 cardinality network
* Instance: "star"
* Question: what is subdeg(F, G)?
* The model is always feasible (satisfiable). At the optimum z is the subdegeneracy, and the
*   > objective is z.
* class 1 (free): "1"
* class 2 (fixed): "2" "3" "4" "5" "6"
* x1: class 1 before class 2
* Any further variable is auxiliary.
NAME subdeg FREE
ROWS
 N cost
 G r1
COLUMNS
 M1 'MARKER' 'INTORG'
 x1 cost 0
 x1 r1 5
 z cost 1
 z r1 1
 M2 'MARKER' 'INTEND'
RHS
 rhs r1 5
BOUNDS
 UP bound x1 1
 UP bound z 5
ENDATA
