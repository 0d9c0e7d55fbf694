# Built from src/playback/private_materials.ts. Edit the source and run "npm run build".
@tool
## Gives one scene its own copy of a material, in every place where it has the shared one. Its tracks then lead to the copy.
extends RefCounted

var _target: Node

func _init(target: Node):
	# ERROR: Unsupported expression: SuperKeyword
	_target = target

## The shared material that this is a copy of, or else itself.
static func find_source(material: Material) -> Material:
	return material.get_meta(SOURCE, material)

## Returns a material that only this scene has.
func take(material: Material) -> Material:
	if self._is_private(material):
		return material
	var copy: Material = self._copy(material)
	var nodes: Array[Node] = _target.find_children("*", "GeometryInstance3D", true, false)
	if _target is GeometryInstance3D:
		nodes.append(_target)
	var changes: Dictionary = Dictionary()
	changes.set(material, copy)
	for node in nodes:
		self._replace_on(node, changes)
	# A mixer remembers the objects that its tracks led to.
	for mixer in _target.find_children("*", "AnimationMixer", true, false):
		(mixer).clear_caches()
	return copy

func _is_private(resource: Resource) -> bool:
	return (resource.get_local_scene() == _target or resource.get_meta(OWNER, 0) == _target.get_instance_id())

func _copy(resource: Resource) -> Resource:
	var copy: Resource = resource.duplicate()
	copy.set_meta(OWNER, _target.get_instance_id())
	if resource is Material:
		copy.set_meta(SOURCE, self.find_source(resource))
	return copy

func _replace_on(node: GeometryInstance3D, changes: Dictionary) -> void:
	var slots: PackedStringArray = PackedStringArray(["material_override", "material_overlay", "material"])
	var mesh: Mesh = node.mesh if node is MeshInstance3D else null
	var count: int = 0 if mesh == null else mesh.get_surface_count()
	for surface in range(count):
		slots.append("surface_material_override/" + str(surface))
	for slot in slots:
		var worn: Material = node.get(slot) as Material
		if self._replace_in(worn, changes) != worn:
			node.set(slot, self._replace_in(worn, changes))
	for surface in range(count):
		var wearer: MeshInstance3D = node
		var own: Material = (wearer.mesh).surface_get_material(surface)
		if self._replace_in(own, changes) == own:
			continue
		if not self._is_private(wearer.mesh):
			wearer.mesh = self._copy(wearer.mesh)
		(wearer.mesh).surface_set_material(surface, self._replace_in(own, changes))

## The first pass of the chain with the changes made. The passes before a changed one must be copied too.
func _replace_in(first: Material, changes: Dictionary) -> Material:
	if first == null:
		return null
	if changes.has(first):
		return changes.get(first)
	var next: Material = self._replace_in(first.next_pass, changes)
	if next == first.next_pass:
		return first
	var copy = (first if self._is_private(first) else self._copy(first))
	copy.next_pass = next
	changes.set(first, copy)
	return copy

const OWNER: String = "_gat_owner"

const SOURCE: String = "_gat_source"
