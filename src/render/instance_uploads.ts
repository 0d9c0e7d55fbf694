import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';
import { _LayerBuffer } from '../playback/layer_buffer';
import { _LayerStore } from '../playback/layer_store';
import { _Placements } from '../playback/placements';
import { _Upload } from './upload';

/** Copies out the parts of a crowd's state that changed since the last frame. */
export class _InstanceUploads extends RefCounted {
  static mark_all(placements: _Placements, layers: _LayerStore): void {
    placements.dirty_rows.mark_range(0, placements.count);
    placements.dirty_flags.mark_range(0, placements.count);
    layers.own.dirty.mark_range(0, layers.own.count);
    layers.outgoing.dirty.mark_range(0, layers.outgoing.count);
  }

  static collect(placements: _Placements, layers: _LayerStore): _Upload[] {
    const uploads: _Upload[] = [];
    for (const run of placements.dirty_rows.take(placements.count)) {
      const start: int = run.x * _Layout.MATRIX_WORDS;
      const rows: PackedFloat32Array = placements.rows.slice(start, run.y * _Layout.MATRIX_WORDS);
      uploads.append(new _Upload(_FrameLayout.BINDING_TRANSFORMS, start * 4, rows.to_byte_array()));
    }
    for (const run of placements.dirty_flags.take(placements.count)) {
      const flags: PackedInt32Array = placements.flags.slice(run.x, run.y);
      uploads.append(new _Upload(_FrameLayout.BINDING_FLAGS, run.x * 4, flags.to_byte_array()));
    }
    _InstanceUploads.add_layers(uploads, _FrameLayout.BINDING_LAYERS, layers.own);
    _InstanceUploads.add_layers(uploads, _FrameLayout.BINDING_OUTGOING, layers.outgoing);
    return uploads;
  }

  static add_layers(uploads: _Upload[], binding: int, layers: _LayerBuffer): void {
    for (const run of layers.dirty.take(layers.count)) {
      const start: int = run.x * _LayerBuffer.LAYER_BYTES;
      uploads.append(new _Upload(binding, start, layers.bytes.slice(start, run.y * _LayerBuffer.LAYER_BYTES)));
    }
  }
}
