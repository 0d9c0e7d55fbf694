# Built from src/render/shader_receiver.ts. Edit the source and run "npm run build".
@tool
## Fetches the shader code that the engine generates for a BaseMaterial3D. The only route is the one to the editor's
## shader viewer: a deferred call on every node of a group. This node joins the group for just that call.
extends Node

var _code: String = ""

## Calls back before the end of the frame, with an empty string if the engine gave nothing.
func fetch(material: BaseMaterial3D, on_code: Callable) -> void:
	var viewers: Array[Node] = self.get_tree().get_nodes_in_group(GROUP)
	for viewer in viewers:
		viewer.remove_from_group(GROUP)
	self.add_to_group(GROUP)
	material.inspect_native_shader_code()
	self.remove_from_group(GROUP)
	for viewer in viewers:
		viewer.add_to_group(GROUP)
	self.call_deferred("_answer", material, on_code)

func _inspect_shader(shader: RID) -> void:
	_code = RenderingServer.shader_get_code(shader)

# The material comes along to keep its shader alive until now.
func _answer(_material: BaseMaterial3D, on_code: Callable) -> void:
	var code: String = _code
	_code = ""
	if on_code.is_valid():
		on_code.call(code)

const GROUP: String = "_native_shader_source_visualizer"
