extends Label
## Shows what the last frames cost.

const FRAMES_AVERAGED := 8

@export var crowd: GatMultiMeshInstance3D
@export_multiline var controls := ""

var _frame_starts: Array[int] = []


func _ready() -> void:
	RenderingServer.viewport_set_measure_render_time(get_viewport().get_viewport_rid(), true)


func _process(_delta: float) -> void:
	_frame_starts.append(Time.get_ticks_usec())
	if _frame_starts.size() > FRAMES_AVERAGED:
		_frame_starts.pop_front()
	text = describe() + "\n" + controls


func describe() -> String:
	var viewport := get_viewport().get_viewport_rid()
	var frame_ms := (_frame_starts[-1] - _frame_starts[0]) / 1000.0 / maxi(1, _frame_starts.size() - 1)
	var render_ms := RenderingServer.viewport_get_measured_render_time_cpu(viewport)
	var draw_calls := Performance.get_monitor(Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME)
	return "%d characters on %s, %s, %s core\n%.1f ms a frame (%.0f fps), %.1f ms of CPU to render, %d draw calls\n%s" % [
		crowd.instance_count,
		RenderingServer.get_video_adapter_name(),
		RenderingServer.get_current_rendering_method(),
		"native" if crowd.is_core_native() else "GDScript",
		frame_ms,
		1000.0 / maxf(frame_ms, 0.001),
		render_ms,
		draw_calls,
		_describe_crowd(),
	]


func _describe_crowd() -> String:
	return "%d drawn (%d impostors, %d points), %d occluded\n%d poses evaluated, %s uploaded, %s of video memory" % [
		crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES),
		crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_IMPOSTORS),
		crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POINTS),
		crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_OCCLUDED),
		crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POSES),
		String.humanize_size(crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_UPLOADED_BYTES)),
		String.humanize_size(crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_VIDEO_MEMORY)),
	]
