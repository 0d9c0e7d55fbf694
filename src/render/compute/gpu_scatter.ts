import { _FrameLayout } from '../../data/frame_layout';
import { _Scatter } from '../scatter';
import { _Upload } from '../upload';
import { _ComputePasses } from './compute_passes';
import { _GpuBuffers } from './gpu_buffers';

/** Sends a frame's scattered records end to end in one buffer, and has the GPU copy each to its place. Render thread only. */
export class _GpuScatter extends RefCounted {
  /** Returns the word at which each lies in BINDING_SCATTERED. */
  static run(buffers: _GpuBuffers, scatters: _Scatter[]): PackedInt32Array {
    const starts: PackedInt32Array = PackedInt32Array();
    let end: int = 0;
    for (const scatter of scatters) {
      starts.append(end >> 2);
      buffers.upload(new _Upload(_FrameLayout.BINDING_SCATTERED, end, scatter.bytes));
      buffers.reserve(scatter.binding, (scatter.first_word + scatter.buffer_words) * 4);
      end += scatter.bytes.size();
    }
    const list: int = buffers.device.compute_list_begin();
    buffers.device.compute_list_bind_compute_pipeline(list, buffers.pipelines[_ComputePasses.SCATTER]);
    for (const index of range(scatters.size())) {
      buffers.device.compute_list_bind_uniform_set(list, buffers.get_scatter_set(scatters[index].binding), 0);
      buffers.push(
        list,
        starts[index],
        scatters[index].count,
        scatters[index].record_words,
        scatters[index].first_word,
      );
      buffers.dispatch(list, scatters[index].count);
    }
    buffers.device.compute_list_end();
    return starts;
  }
}
