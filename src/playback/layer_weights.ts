import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';

/** Each layer's say in one joint. shaders/parts/blending.inc follows the same rules. */
export class _LayerWeights extends RefCounted {
  /**
   * The layers' weights must be set. As in AnimationPlayer, those beneath the overrides are divided among the clips
   * that have a track for the joint. A graph's are not. As in a filtered Blend2, a replacing override takes its weight
   * from all below.
   */
  static list(table: _ClipTable, layers: _Layer[], joint: int): PackedFloat64Array {
    const weights: PackedFloat64Array = PackedFloat64Array();
    const totals: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0]);
    for (const layer of layers) {
      const entry: int = table.clips[layer.slot]._entry_of(joint);
      const is_rest: boolean = (layer.graph_flags & _FrameLayout.FLAG_REST) !== 0;
      const say: float = layer.has_mask()
        ? table.get_mask(layer.mask)[joint]
        : float(is_rest || (entry & _Layout.ENTRY_TRACKED) !== 0);
      weights.append(is_rest ? 0.0 : layer.weight * say);
      if (!layer.is_additive && !layer.is_of_graph()) totals[layer.channel] += layer.weight * say;
    }
    if (totals[0] <= 0.0) {
      if (!layers[0].is_of_graph()) weights[0] = 1.0;
      totals[0] = 1.0;
    }
    const under_top: float = maxf(0.0, 1.0 - totals[2]);
    const under_both: float = under_top * maxf(0.0, 1.0 - totals[1]);
    for (const index of range(layers.size())) {
      const layer: _Layer = layers[index];
      if (layer.channel === 0) weights[index] *= layer.is_of_graph() ? under_both : under_both / totals[0];
      else if (layer.channel === 1) weights[index] *= under_top;
    }
    return weights;
  }

  static find_share_beneath(table: _ClipTable, layers: _Layer[], joint: int): float {
    const left: PackedFloat64Array = PackedFloat64Array([1.0, 1.0, 1.0]);
    for (const layer of layers)
      if (layer.channel > 0 && !layer.is_additive)
        left[layer.channel] -= layer.weight * table.get_mask(layer.mask)[joint];
    return maxf(0.0, left[1]) * maxf(0.0, left[2]);
  }
}
