# Built from src/movement/ground/grid_items.ts. Edit the source and run "npm run build".
@tool
## The filled cells of a GridMap. It is called by name, since an engine may be built without that class.
extends RefCounted

## For each cell, its item of the mesh library and its global transform.
var items: PackedInt32Array = PackedInt32Array()
var places: Array[Transform3D] = []

func _init(grid: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	var known: PackedInt32Array = (grid.get("mesh_library")).get_item_list()
	var scale: Vector3 = (Vector3.ONE * grid.get("cell_scale"))
	for cell in grid.call("get_used_cells"):
		var item = grid.call("get_cell_item", cell)
		if not known.has(item):
			continue
		var basis = grid.call("get_cell_item_basis", cell)
		var place: Transform3D = Transform3D(basis.scaled(scale), grid.call("map_to_local", cell))
		items.append(item)
		places.append((grid.global_transform * place))
