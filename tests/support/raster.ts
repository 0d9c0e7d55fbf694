// Reads back the joint texture of the Compatibility back end, as a material's vertex shader does.
import { readLayout } from '../../tools/build/layouts.ts';
import { DrawnState, LAYOUT } from './drawn-state.ts';
import { vector2i } from './variant.ts';

const { FAR_CARDS, FAR_POINTS } = readLayout('impostor_layout');
const RENDER_INFO_POSES = 2;
const UPDATE_ONCE = 1;

/** OpenGL ES reads any texture back as bytes, so this shows each half float as two of them. */
const SHOW_BITS = `shader_type canvas_item; render_mode blend_disabled; uniform highp sampler2D source : filter_nearest;
  void fragment() {
    ivec2 pixel = ivec2(FRAGCOORD.xy);
    vec4 texel = texelFetch(source, ivec2(pixel.x / 2, pixel.y), 0);
    COLOR = vec4((uvec4(packHalf2x16(pixel.x % 2 == 0 ? texel.xy : texel.zw)) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u)) / 255.0;
  }`;

function readHalves(godot, target) {
  const [width, height] = target.get('size');
  godot.showsBits ??= godot.create('ShaderMaterial', { shader: godot.create('Shader', { code: SHOW_BITS }) });
  godot.showsBits.set_shader_parameter('source', target.get_texture());
  const settings = { size: vector2i(width * 2, height), transparent_bg: true, disable_3d: true };
  const viewport = godot.add(godot.create('SubViewport', { ...settings, render_target_update_mode: UPDATE_ONCE }));
  godot.add(godot.create('ColorRect', { material: godot.showsBits }), viewport).set_anchors_and_offsets_preset(15);
  godot.frames(1);
  const bytes = viewport.get_texture().get_image().get_data();
  godot.free(viewport);
  return new Float16Array(bytes.buffer);
}

export class RasterState extends DrawnState {
  /** Draws one more frame. */
  constructor(godot, crowd) {
    super(crowd);
    this.poseCount = crowd.get_render_info(RENDER_INFO_POSES);
    this.halves = readHalves(godot, this.renderer.get('passes').get('joint_target'));
    this.counts = this.renderer.get('roster').get('counts');
    this.outfit = this.renderer.get('_outfit');
  }

  texel(block, run, index) {
    return this.halves.subarray((block * run + index) * 4, (block * run + index + 1) * 4);
  }

  number(block, run, index, channel = 0) {
    const digits = this.texel(block, run, index);
    return digits[channel] * LAYOUT.HALF_STEP + digits[channel + 1];
  }

  /** The ids that each list shows, finest first. With `part` 1, the first blocks of their poses. */
  lists({ shadows = false, body = 0, part = 0 } = {}) {
    const found = this.outfit.get('bodies')[body];
    const [levels, bit, shownWhen] = [found.get('errors').length, found.get('bit'), found.get('shown_when')];
    const first = found.get('first_list') + (shadows ? levels : 0);
    const switches = (block) => {
      const [upper, lower] = [0, 1].map(
        (half) => this.texel(block, LAYOUT.ROSTER_RUN, LAYOUT.ROSTER_SWITCHES + half)[3] + LAYOUT.ROSTER_SWITCH_ZERO,
      );
      return upper * 4096 + lower;
    };
    return Array.from({ length: levels }, (_, level) =>
      this.shownBlocks(first + level)
        .filter((block) => (switches(block) & bit) === shownWhen)
        .map((block) => this.number(block, LAYOUT.ROSTER_RUN, LAYOUT.ROSTER_NUMBERS, part === 1 ? 0 : 2)),
    );
  }

  /** The ids that are cards or points. */
  impostors() {
    const first = this.outfit.get('first_far_list');
    return [FAR_CARDS, FAR_POINTS]
      .flatMap((kind) => this.shownBlocks(first + kind))
      .map((block) => this.number(block, LAYOUT.ROSTER_RUN, LAYOUT.ROSTER_NUMBERS, 2));
  }

  shownBlocks(list) {
    const start = this.number(list, 1, 0);
    return Array.from(
      { length: this.counts[list] },
      (_, place) => this.number(start + Math.floor(place / LAYOUT.CELL_SIZE), 1, 0) + (place % LAYOUT.CELL_SIZE),
    ).filter((block) => this.texel(block, LAYOUT.ROSTER_RUN, LAYOUT.ROSTER_COLOR)[3] > 0);
  }

  skinTransforms(id) {
    this.bindCount ??= this.outfit.get('bind_joints').length;
    const run = this.texels === LAYOUT.TEXELS_DUAL_QUATERNION ? 4 : 8;
    return Array.from({ length: this.bindCount }, (_, bind) =>
      this.decodeBind(
        Float32Array.from({ length: this.texels * 4 }, (_, at) => {
          const [upper, rest] = [0, 1].map(
            (half) => this.texel(this.rowOf(id) + bind, run, (at >> 2) * 2 + half)[at % 4],
          );
          return upper + rest / LAYOUT.HALF_STEP;
        }),
      ),
    );
  }
}
