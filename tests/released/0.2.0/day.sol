Route #1: 2 1
Route #2: 3 4
Crews: 1 2
Types: 1 2
Cost 821.9296464556281
