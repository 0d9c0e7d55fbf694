# Built from src/core/space/node_space.ts. Edit the source and run "npm run build".
@tool
## Where the crowd's node is in the world. Queries are in world units, and the grid is in the node's.
extends RefCounted

## Three rows of four, like an instance's.
var rows: PackedFloat64Array = PackedFloat64Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	rows.resize(12)

func place(transform: Transform3D) -> void:
	var rows: PackedFloat64Array = self.rows
	rows[0] = transform.basis.x.x
	rows[1] = transform.basis.y.x
	rows[2] = transform.basis.z.x
	rows[3] = transform.origin.x
	rows[4] = transform.basis.x.y
	rows[5] = transform.basis.y.y
	rows[6] = transform.basis.z.y
	rows[7] = transform.origin.y
	rows[8] = transform.basis.x.z
	rows[9] = transform.basis.y.z
	rows[10] = transform.basis.z.z
	rows[11] = transform.origin.z

## One world coordinate of the origin whose rows start at `at`.
func to_world(axis: int, places: PackedFloat32Array, at: int) -> float:
	var rows: PackedFloat64Array = self.rows
	var row: int = axis * 4
	return (rows[row] * places[at + 3] + rows[row + 1] * places[at + 7] + rows[row + 2] * places[at + 11] + rows[row + 3])

## From a world point to the origin whose rows start at `at`.
func find_squared_distance(x: float, y: float, z: float, places: PackedFloat32Array, at: int) -> float:
	var rows: PackedFloat64Array = self.rows
	var local_x: float = places[at + 3]
	var local_y: float = places[at + 7]
	var local_z: float = places[at + 11]
	var way_x: float = rows[0] * local_x + rows[1] * local_y + rows[2] * local_z + rows[3] - x
	var way_y: float = rows[4] * local_x + rows[5] * local_y + rows[6] * local_z + rows[7] - y
	var way_z: float = rows[8] * local_x + rows[9] * local_y + rows[10] * local_z + rows[11] - z
	return way_x * way_x + way_y * way_y + way_z * way_z
