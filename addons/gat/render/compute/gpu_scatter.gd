# Built from src/render/compute/gpu_scatter.ts. Edit the source and run "npm run build".
@tool
## Sends a frame's scattered records end to end in one buffer, and has the GPU copy each to its place. Render thread only.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Scatter = preload("res://addons/gat/render/scatter.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")
const _GpuBuffers = preload("res://addons/gat/render/compute/gpu_buffers.gd")

## Returns the word at which each lies in BINDING_SCATTERED.
static func run(buffers: _GpuBuffers, scatters: Array[_Scatter]) -> PackedInt32Array:
	var starts: PackedInt32Array = PackedInt32Array()
	var end: int = 0
	for scatter in scatters:
		starts.append(end >> 2)
		buffers.upload(_Upload.new(_FrameLayout.BINDING_SCATTERED, end, scatter.bytes))
		buffers.reserve(scatter.binding, (scatter.first_word + scatter.buffer_words) * 4)
		end += scatter.bytes.size()
	var list: int = buffers.device.compute_list_begin()
	buffers.device.compute_list_bind_compute_pipeline(list, buffers.pipelines[_ComputePasses.SCATTER])
	for index in range(scatters.size()):
		buffers.device.compute_list_bind_uniform_set(list, buffers.get_scatter_set(scatters[index].binding), 0)
		buffers.push(list, starts[index], scatters[index].count, scatters[index].record_words, scatters[index].first_word)
		buffers.dispatch(list, scatters[index].count)
	buffers.device.compute_list_end()
	return starts
