# Built from src/bake/lod_name.ts. Edit the source and run "npm run build".
@tool
## Reads names such as `Body_LOD1`.
extends RefCounted

static var _suffix: RegEx = RegEx.create_from_string("(?i)(?:^|[ _-])lod_?\\d+$")

## 0 for a name with no suffix.
static func level_of(node: Node) -> int:
	var found: RegExMatch = _suffix.search(node.name)
	return 0 if found == null else found.get_string().to_lower().get_slice("lod", 1).to_int()

static func stem_of(node: Node) -> String:
	return _suffix.sub(node.name, "")

## The mesh with the node's name, suffixes aside, and a level below `limit`. The finest wins, and then a sibling.
static func find_namesake(node: Node, meshes: Array[MeshInstance3D], limit: float = INF) -> MeshInstance3D:
	var stem: String = stem_of(node)
	var best: MeshInstance3D = null
	var least: float = limit
	for mesh in meshes:
		if not String(mesh.name).begins_with(stem) or stem_of(mesh) != stem:
			continue
		var rank: float = level_of(mesh) + (0.0 if mesh.get_parent() == node.get_parent() else 0.5)
		if rank >= least:
			continue
		least = rank
		best = mesh
	return best
