# Built from src/render/gat_skin_node.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_skin_node.svg")
## Skins a [VisualShader] for a crowd.
##
## Add it to the vertex stage as [b]Addons > Gat > GatSkin[/b], and connect its ports to the output. What leads into it
## works on the mesh at rest, and what follows it on the posed mesh. An input that is left open takes the mesh's own
## value. On any node but a [GatMultiMeshInstance3D], the values pass through.
extends VisualShaderNodeCustom
class_name GatSkinNode

const _SkinCall = preload("res://addons/gat/render/skin_call.gd")

func _get_name() -> String:
	return "GatSkin"

func _get_category() -> String:
	return "Gat"

func _get_description() -> String:
	return "Poses the vertex and the normal when a Gat crowd draws with this shader."

func _is_available(mode: int, type: int) -> bool:
	return mode == Shader.MODE_SPATIAL and type == VisualShader.TYPE_VERTEX

func _get_input_port_count() -> int:
	return GatSkinNode._PORTS.size()

func _get_input_port_name(port: int) -> String:
	return GatSkinNode._PORTS[port].to_lower()

func _get_input_port_type(_port: int) -> int:
	return VisualShaderNode.PORT_TYPE_VECTOR_3D

func _get_output_port_count() -> int:
	return self._get_input_port_count()

func _get_output_port_name(port: int) -> String:
	return self._get_input_port_name(port)

func _get_output_port_type(port: int) -> int:
	return self._get_input_port_type(port)

func _get_global_code(_mode: int) -> String:
	return "#include \"" + str(_SkinCall.INCLUDE) + "\""

func _get_code(input_vars: Array[String], output_vars: Array[String], _mode: int, _type: int) -> String:
	var lines: PackedStringArray = PackedStringArray()
	for port in range(input_vars.size()):
		if input_vars[port] != "":
			lines.append("" + str(GatSkinNode._PORTS[port]) + " = " + str(input_vars[port]) + ";")
	lines.append("gat_skin();")
	for port in range(output_vars.size()):
		lines.append("" + str(output_vars[port]) + " = " + str(GatSkinNode._PORTS[port]) + ";")
	return "
".join(lines)

const _PORTS: Array[String] = ["VERTEX", "NORMAL"]
