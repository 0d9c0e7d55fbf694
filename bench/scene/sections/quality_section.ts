import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Views } from '../../../src/render/views';
import { _Cast } from '../cast';
import { _Meter } from '../meter';

/**
 * Pictures of each level of detail at the size at which it first shows, and of the full mesh beside each. Characters hang
 * apart before an orthogonal camera. The smaller they are, the more often the same ones are repeated, each at another
 * place within a pixel.
 */
export class _QualitySection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;
  _size: float;
  _viewport: SubViewport = new SubViewport();
  _camera: Camera3D = new Camera3D();
  _crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
  _steps: Dictionary[] = [];
  _card_pixel: float = 0.0;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
    this._size = cast.character._meshes[0].get_aabb().get_longest_axis_size();
  }

  async run(): Promise<unknown> {
    this._build_stage();
    const errors: PackedFloat32Array = this._cast.character._mesh_errors;
    for (const level of range(1, errors.size())) {
      const pixels: float = (_Views.CAUTION * this._size) / (errors[level] * _QualitySection.PAST_SWITCH);
      this._hang(pixels, 1);
      // A fine level is drawn smaller than it shows, to save time.
      this._crowd.lod_bias = (_Views.CAUTION * this._find_pixel()) / (errors[level] * _QualitySection.PAST_SWITCH);
      await this._meter.skip_frames(_Meter.COUNT_DELAY);
      await this._compare(`level ${level}`, pixels, GatMultiMeshInstance3D.RENDER_INFO_INSTANCES, level);
    }
    await this._measure_impostors();
    this._viewport.free();
    return this._steps;
  }

  async _measure_impostors(): Promise<void> {
    const reach: float = this._cast.rig._find_bounds().get_longest_axis_size();
    let pixels: float = (this._crowd.impostor_size * this._size) / (reach * _QualitySection.PAST_SWITCH);
    await this._hang_impostors(pixels);
    if (this._crowd.get_impostor_problem() !== '') {
      print(`No impostors are measured. ${this._crowd.get_impostor_problem()}`);
      return;
    }
    this._card_pixel = this._find_pixel();
    await this._compare('cards', pixels, GatMultiMeshInstance3D.RENDER_INFO_IMPOSTORS, -1);
    // Where points begin depends on the pictures, so the camera backs away until they do.
    await this._hang_impostors(pixels);
    while (pixels > 1.0 && this._crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POINTS) === 0) {
      pixels *= 0.9;
      this._camera.size /= 0.9;
      await this._meter.skip_frames(_Meter.COUNT_DELAY);
    }
    await this._hang_impostors(pixels / _QualitySection.PAST_SWITCH);
    await this._compare('points', pixels / _QualitySection.PAST_SWITCH, GatMultiMeshInstance3D.RENDER_INFO_POINTS, -1);
  }

  async _hang_impostors(pixels: float): Promise<void> {
    this._hang(pixels, 2);
    this._crowd.lod_bias = 1.0;
    this._crowd.animation_lod_enabled = true;
    this._crowd.impostors_enabled = true;
    await this._meter.warm_up(this._crowd);
  }

  /** Saves what is drawn now, and then the full mesh. `info` and `level` count the instances that are drawn as intended. */
  async _compare(name: string, pixels: float, info: int, level: int): Promise<void> {
    const step: Dictionary = {};
    step.set('name', name);
    step.set('pixels', pixels);
    step.set('drawnShare', float(this._crowd.get_render_info(info, level)) / this._crowd.instance_count);
    this._save(name);
    // Fewer and larger ones give the same means, if they read the same mipmaps.
    // Points keep the cards' colours, where the mesh's coarsest mipmaps would run a palette's cells together.
    const pixel: float = name === 'points' ? this._card_pixel : this._find_pixel();
    this._hang(_QualitySection.LARGEST, 1);
    this._viewport.texture_mipmap_bias = log(pixel / this._find_pixel()) / log(2.0);
    this._crowd.lod_bias = _QualitySection.FULL_BIAS;
    await this._meter.skip_frames(1);
    this._save(`${name} full`);
    this._steps.append(step);
  }

  /** Fills the picture with meshes so many pixels in size, in at least `least_repeats` squares each way. */
  _hang(pixels: float, least_repeats: int): void {
    const drawn: float = minf(pixels, _QualitySection.LARGEST);
    const repeats: int = clampi(roundi(_QualitySection.LARGEST / drawn), least_repeats, _QualitySection.MOST_REPEATS);
    const columns: int = _QualitySection.SQUARE * repeats;
    const cell: float = this._size * _QualitySection.CELL;
    const side: int = floori(columns * _QualitySection.CELL * drawn);
    this._viewport.size = Vector2i(side, side);
    this._viewport.texture_mipmap_bias = 0.0;
    this._camera.size = columns * cell;
    this._crowd.animation_lod_enabled = false;
    this._crowd.impostors_enabled = false;
    this._crowd.instance_count = columns * columns;
    const centre: Vector3 = this._cast.character._meshes[0].get_aabb().get_center();
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = 1;
    for (const id of range(this._crowd.instance_count)) {
      const kind: int = id % (_QualitySection.SQUARE * _QualitySection.SQUARE);
      const corner: Vector3 = Vector3(
        (id % columns) + 0.5 - columns / 2.0,
        floorf(float(id) / columns) + 0.5 - columns / 2.0,
        0.0,
      );
      const offset: Vector3 = gd.ops.mul(Vector3(random.randf() - 0.5, random.randf() - 0.5, 0.0), this._find_pixel());
      const spot: Vector3 = gd.ops.mul(this._camera.basis, gd.ops.add(gd.ops.mul(corner, cell), offset));
      const turn: Basis = Basis(Vector3.UP, (TAU * kind) / (_QualitySection.SQUARE * _QualitySection.SQUARE));
      this._crowd.set_instance_transform(id, Transform3D(turn, gd.ops.sub(spot, gd.ops.mul(turn, centre))));
      this._crowd.play(id, this._cast.clip_of(kind).resource_name, 0.0);
      this._crowd.seek(id, this._cast.start_of(kind));
    }
  }

  /** In metres. */
  _find_pixel(): float {
    return this._camera.size / this._viewport.size.y;
  }

  _save(name: string): void {
    this._meter.save_image(
      (this._viewport.get_texture() as ViewportTexture).get_image() as Image,
      `quality-${name.replace(' ', '-')}`,
    );
  }

  _build_stage(): void {
    this._viewport.own_world_3d = true;
    this._viewport.transparent_bg = true;
    this._viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS;
    const environment: Environment = new Environment();
    environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR;
    environment.ambient_light_color = Color(0.5, 0.5, 0.5);
    this._camera.environment = environment;
    this._camera.set_orthogonal(1.0, this._size, this._size * 40.0);
    this._camera.rotation_degrees = Vector3(-20.0, 0.0, 0.0);
    this._camera.position = gd.ops.mul(this._camera.basis.z, this._size * 20.0);
    const sun: DirectionalLight3D = new DirectionalLight3D();
    sun.rotation_degrees = Vector3(-50.0, -35.0, 0.0);
    this._crowd.character = this._cast.character;
    this._crowd.lod_hysteresis = 0.0;
    this._crowd.process_mode = Node.PROCESS_MODE_DISABLED;
    for (const node of [this._camera, sun, this._crowd]) this._viewport.add_child(node);
    this._meter.root.add_child(this._viewport);
  }
}

export namespace _QualitySection {
  /** So many by so many characters differ in clip, time and turn. */
  export const SQUARE: int = 12;
  export const MOST_REPEATS: int = 7;
  /** In pixels. */
  export const LARGEST: float = 48.0;
  /** The room that each has, in its sizes. */
  export const CELL: float = 1.7;
  /** How far beyond a switch the camera stands. */
  export const PAST_SWITCH: float = 1.02;
  /** No level's error is allowed at this. */
  export const FULL_BIAS: float = 100000.0;
}
