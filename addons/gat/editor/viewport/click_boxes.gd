# Built from src/editor/viewport/click_boxes.ts. Edit the source and run "npm run build".
@tool
## Boxes round a crowd's instances, by which a click in the 3D view selects the crowd.
extends RefCounted

func list_faces(crowd: GatMultiMeshInstance3D) -> PackedVector3Array:
	var faces: PackedVector3Array = PackedVector3Array()
	# A script of the user's own that is no tool script stops the crowd's from running.
	if not (crowd.get_script()).is_tool() or crowd._gat_state.playback == null:
		return faces
	var body: AABB = crowd._gat_state.playback.table.rig._find_bounds()
	var boxes: Array[Transform3D] = []
	for id in range(0, crowd.instance_count, maxi(1, ceili(crowd.instance_count / MOST_VISITED))):
		if crowd._gat_state.core.is_shown(id):
			boxes.append(crowd._gat_state.core.get_transform(id))
	if boxes.size() > CELLS * CELLS:
		boxes = self._merge(boxes, body)
	else:
		for index in range(boxes.size()):
			boxes[index] = (boxes[index] * self._fit_cube(body))
	var cube: PackedVector3Array = BoxMesh.new().get_faces()
	for box in boxes:
		faces.append_array((box * cube))
	return faces

## One box for the instances in each cell of a grid on the ground.
func _merge(places: Array[Transform3D], body: AABB) -> Array[Transform3D]:
	var whole: AABB = AABB(places[0].origin, Vector3.ZERO)
	for place in places:
		whole = whole.expand(place.origin)
	var cell_size: float = maxf(whole.get_longest_axis_size() / CELLS, 0.001)
	var cells: Dictionary = Dictionary()
	for place in places:
		var cell: Vector2i = Vector2i(floori(place.origin.x / cell_size), floori(place.origin.z / cell_size))
		var box: AABB = (place * body)
		cells.set(cell, box.merge(cells.get(cell, box)))
	var boxes: Array[Transform3D] = []
	for box in cells.values():
		boxes.append(self._fit_cube(box))
	return boxes

func _fit_cube(box: AABB) -> Transform3D:
	return Transform3D(Basis.from_scale(box.size), box.get_center())

## The editor builds a search tree of the boxes after each change, so there are at most about this many squared.
const CELLS: int = 40

## A larger crowd is sampled.
const MOST_VISITED: float = 50000.0
