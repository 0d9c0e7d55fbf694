# Built from src/data/format.ts. Edit the source and run "npm run build".
@tool
## The version of what baked resources store, and how messages name a resource.
extends RefCounted

## Why a resource of this format version cannot be used, or an empty string.
static func find_problem(resource: Resource, version: int) -> String:
	if OS.has_feature("double"):
		return "" + str(name_of(resource)) + " cannot be used in a double-precision build of Godot. Use a standard build."
	if version == 0:
		return "" + str(name_of(resource)) + " is empty. Make one with GatBaker.bake()."
	if version <= VERSION:
		return ""
	var versions: String = "format " + str(version) + ", and this version of Gat Crowds reads up to " + str(VERSION)
	return "" + str(name_of(resource)) + " has " + str(versions) + ". Update the add-on, or bake the model again."

static func describe_damage(resource: Resource, cause: String) -> String:
	return "" + str(name_of(resource)) + " is damaged: " + str(cause) + ". Restore the file, or bake the model again."

static func name_of(resource: Resource) -> String:
	if resource.resource_path != "":
		return resource.resource_path.get_slice("::", 0).get_file()
	return resource.resource_name if resource.resource_name != "" else "the unsaved character"

## The metadata of a mesh whose vertices each follow one joint.
const RIGID_MESH: String = "_gat_is_rigid"

const VERSION: int = 2

## A pose takes up to four texels a joint, and with its attachments must fit one line of a texture 16,384 wide.
const MAX_JOINTS: int = 4000

## The buffers of this many stay within the 128 MB that every device allows.
const MAX_INSTANCES: int = 1048576

const MAX_SPEED: float = 1000.0

const MAX_SECONDS: float = 1000000.0
