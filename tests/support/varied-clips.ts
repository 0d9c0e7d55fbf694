const SETTER = `extends RefCounted
func set_weights(variation: GatVariation, weights: Dictionary) -> void:
	var typed: Dictionary[StringName, float] = {}
	typed.assign(weights)
	variation.clip_weights = typed
`;

/** A variation with only rules for autoplay's clips. */
export function vary(godot, weights, settings = {}) {
  const variation = godot.create('GatVariation', settings);
  godot.script(SETTER).set_weights(variation, weights);
  return variation;
}
