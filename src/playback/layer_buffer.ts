import { _FrameLayout } from '../data/frame_layout';
import { _DirtyRanges } from './dirty_ranges';
import { _Layer } from './layer';

/** Layers in the very bytes that the shaders read, so that the CPU and the GPU cannot disagree. */
export class _LayerBuffer extends RefCounted {
  count: int = 0;
  bytes: PackedByteArray = PackedByteArray();
  dirty: _DirtyRanges = new _DirtyRanges();

  /** New layers are zeroed. */
  resize(new_count: int): void {
    this.dirty.mark_range(this.count, new_count - this.count);
    this.count = new_count;
    this.bytes.resize(new_count * _LayerBuffer.LAYER_BYTES);
  }

  slot_of(index: int): int {
    return this.bytes.decode_u32(index * _LayerBuffer.LAYER_BYTES + _FrameLayout.LAYER_SLOT * 4);
  }

  read(index: int): _Layer {
    const at: int = index * _LayerBuffer.LAYER_BYTES;
    const bytes: PackedByteArray = this.bytes;
    const layer: _Layer = new _Layer();
    layer.slot = bytes.decode_u32(at + _FrameLayout.LAYER_SLOT * 4);
    layer.anchor = bytes.decode_u32(at + _FrameLayout.LAYER_ANCHOR * 4);
    layer.phase = bytes.decode_float(at + _FrameLayout.LAYER_PHASE * 4);
    layer.rate = bytes.decode_float(at + _FrameLayout.LAYER_RATE * 4);
    layer.rate_fraction = bytes.decode_u32(at + _FrameLayout.LAYER_RATE_FRACTION * 4);
    layer.next = bytes.decode_u32(at + _FrameLayout.LAYER_NEXT * 4);
    layer.weight = bytes.decode_float(at + _FrameLayout.LAYER_WEIGHT * 4);
    layer.fade_rate = bytes.decode_float(at + _FrameLayout.LAYER_FADE_RATE * 4);
    return layer;
  }

  write(index: int, layer: _Layer): void {
    const at: int = index * _LayerBuffer.LAYER_BYTES;
    const bytes: PackedByteArray = this.bytes;
    bytes.encode_u32(at + _FrameLayout.LAYER_SLOT * 4, layer.slot);
    bytes.encode_u32(at + _FrameLayout.LAYER_ANCHOR * 4, layer.anchor);
    bytes.encode_float(at + _FrameLayout.LAYER_PHASE * 4, layer.phase);
    bytes.encode_float(at + _FrameLayout.LAYER_RATE * 4, layer.rate);
    bytes.encode_u32(at + _FrameLayout.LAYER_RATE_FRACTION * 4, layer.rate_fraction);
    bytes.encode_u32(at + _FrameLayout.LAYER_NEXT * 4, layer.next);
    bytes.encode_float(at + _FrameLayout.LAYER_WEIGHT * 4, layer.weight);
    bytes.encode_float(at + _FrameLayout.LAYER_FADE_RATE * 4, layer.fade_rate);
    this.dirty.mark(index);
  }
}

export namespace _LayerBuffer {
  export const LAYER_BYTES: int = _FrameLayout.LAYER_WORDS * 4;
}
