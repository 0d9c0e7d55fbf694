# Built from src/meshes/gat_mesh_format.ts. Edit the source and run "npm run build".
@tool
## A file format that a script adds to [GatMeshReader].
##
## Extend it, and pass an instance to [method GatMeshReader.add_format]. Sequences call it on worker threads, several
## at once, so it must not touch the scene or keep a file's state in its members.
extends RefCounted
class_name GatMeshFormat

## Override this to return the extensions that the format reads, without the dot.
func _get_extensions() -> PackedStringArray:
	return PackedStringArray()

## Override this to return the contents of the file at [param path], or null if it cannot be read.
func _read(path: String) -> GatMeshData:
	return null
