# Built from src/render/monitors.ts. Edit the source and run "npm run build".
@tool
## The figures of all crowds together, in the debugger's Monitors tab. They are there while any crowd is.
extends RefCounted

const _RenderInfo = preload("res://addons/gat/render/render_info.gd")

var infos: Array[_RenderInfo] = []
var _ids: Array[String] = []
var _levels: int = 0

func add(info: _RenderInfo) -> void:
	if infos.is_empty():
		self._show("Instances Drawn", _RenderInfo.INSTANCES, -1)
		self._show("Instances Occluded", _RenderInfo.OCCLUDED, -1)
		self._show("Shadows Drawn", _RenderInfo.SHADOWS, -1)
		self._show("Poses Evaluated", _RenderInfo.POSES, -1)
		self._show("Bytes Uploaded", _RenderInfo.UPLOADED_BYTES, -1)
		self._show("Video Memory", _RenderInfo.VIDEO_MEMORY, -1)
		self._show("Impostors Drawn", _RenderInfo.IMPOSTORS, -1)
		self._show("Points Drawn", _RenderInfo.POINTS, -1)
		self._show("Impostor Memory", _RenderInfo.IMPOSTOR_MEMORY, -1)
	infos.append(info)
	for level in range(_levels, info.level_count):
		self._show("Instances at LOD " + str(level), _RenderInfo.INSTANCES, level)
	_levels = maxi(_levels, info.level_count)

func remove(info: _RenderInfo) -> void:
	infos.erase(info)
	if not infos.is_empty():
		return
	for id in _ids:
		if Performance.has_custom_monitor(id):
			Performance.remove_custom_monitor(id)
	_ids.clear()
	_levels = 0

func _show(title: String, figure: int, level: int) -> void:
	var id: String = "Gat Crowds/" + str(title)
	var type: int = Performance.MONITOR_TYPE_MEMORY if _RenderInfo.SIZES.has(figure) else Performance.MONITOR_TYPE_QUANTITY
	if not Performance.has_custom_monitor(id):
		Performance.add_custom_monitor(id, _sum, [figure, level], type)
	_ids.append(id)

func _sum(figure: int, level: int) -> int:
	var total: int = 0
	for info in infos:
		total += info.find(figure, level)
	return total
