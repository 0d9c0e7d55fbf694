import { _ShaderText } from '../data/shader_text';

/**
 * Makes MODEL_MATRIX and its kin in a shader what they are on the mesh's own node. The engine's are the instance's at best,
 * and after vertex() they are the crowd's.
 */
export class _ModelSpace extends RefCounted {
  /** Declarations, and statements that start vertex(). */
  header: PackedStringArray = PackedStringArray();
  opening: PackedStringArray = PackedStringArray();
  /** An expression for the instance's place in the world. */
  instance: string = 'MODEL_MATRIX';
  has_tangents: boolean;
  _text: _ShaderText;
  _is_in_world: boolean;
  // Whether VERTEX is in a part's space, and if so whether that part is rigid.
  _is_in_part: boolean = false;
  _is_rigid: boolean = false;
  // Expressions for what the shader's own code gets.
  _model: string = 'MODEL_MATRIX';
  _normals: string = 'MODEL_NORMAL_MATRIX';

  constructor(text: _ShaderText) {
    super();
    this._text = text;
    this._is_in_world = text.code.contains('world_vertex_coords');
    // Touching the tangents makes every vertex carry them.
    this.has_tangents = RegEx.create_from_string('NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY').search(text.code) !== null;
  }

  /** For where the engine's model matrix is not the instance's. */
  shift_to_instance(): void {
    this.opening.append('mat4 gat_model = MODEL_MATRIX * gat_instance.gat_shift;');
    this._multiply('gat_instance.gat_shift', 'mat3(gat_instance.gat_shift)');
    const turn: string = 'mat3(gat_move) * %';
    if (this._is_in_world) this.opening.append(this.write_move('gat_model * inverse(MODEL_MATRIX)', turn, turn));
    this.instance = 'gat_model';
    this._model = 'gat_model';
  }

  /** A rigid part's vertices stay as they are in its mesh, and its model matrix does the moving, as on a node. */
  enter_part(is_rigid: boolean): void {
    this.header.append('#define GAT_OWN_SPACE');
    this.opening.append('mat4 gat_part = gat_bind_matrix(gat_instance, gat_part_bind) * gat_part_placement;');
    this.opening.append('mat3 gat_part_normals = gat_normal_basis(mat3(gat_part));');
    this.opening.append(`mat4 gat_part_model = ${this.instance} * gat_part;`);
    this._multiply('gat_part', 'gat_part_normals');
    this._model = 'gat_part_model';
    if (this._is_in_world) return;
    this._is_in_part = true;
    this._is_rigid = is_rigid;
    const normal: string = 'normalize(% * mat3(gat_part_placement))';
    this.opening.append(this.write_move('gat_part_inverse', normal, 'normalize(mat3(gat_move) * %)'));
  }

  /** A block that skins the vertex. `skin` is a matrix in the character's space. */
  write_skinning(skin: string): string {
    if (this._is_rigid) return '{}';
    let matrix: string = skin;
    if (this._is_in_world) matrix = `${this.instance} * ${skin} * inverse(${this.instance})`;
    if (this._is_in_part)
      matrix = `(gat_part_bind < 0 ? gat_part_inverse : inverse(gat_part)) * ${skin} * gat_part_placement`;
    return this.write_move(matrix, 'gat_skin_normal(gat_move, %)', 'gat_skin_direction(gat_move, %)');
  }

  /** A mat3 from the character's space to that of VERTEX, or nothing if they are one. */
  write_basis(): string {
    if (this._is_in_world) return `mat3(${this.instance})`;
    return this._is_in_part ? 'mat3(gat_part_inverse)' : '';
  }

  /** The same for normals. */
  write_normal_basis(): string {
    return this._is_in_part ? 'transpose(mat3(gat_part_placement))' : this.write_basis();
  }

  /** A block that moves the vertex by a matrix. The last two turn a normal and a tangent, which % stands for. */
  write_move(matrix: string, normal: string, tangent: string): string {
    const lines: PackedStringArray = PackedStringArray([
      `mat4 gat_move = ${matrix};`,
      'VERTEX = (gat_move * vec4(VERTEX, 1.0)).xyz;',
      `NORMAL = ${normal.replace('%', 'NORMAL')};`,
    ]);
    if (this.has_tangents)
      for (const name of ['TANGENT', 'BINORMAL']) lines.append(`${name} = ${tangent.replace('%', name)};`);
    return `{ ${' '.join(lines)} }`;
  }

  /** Call last, while the functions hold only the shader's own code. */
  rename_built_ins(): void {
    if (this._model !== 'MODEL_MATRIX')
      this._text.set_body('vertex', this._rename(this._text.get_body('vertex'), this._model, this._normals));
    const later: Dictionary<string, string> = {};
    for (const name of ['fragment', 'light']) {
      if (!this._text.has_function(name)) continue;
      const body: string = this._text.get_body(name);
      if (_ShaderText.mentions(body, 'MODEL(_NORMAL)?_MATRIX|NODE_POSITION_(WORLD|VIEW)')) later.set(name, body);
    }
    if (!later.is_empty()) this._pass_on(later);
  }

  /** `bodies` are by function. Most read only the origin, which takes one varying and not three. */
  _pass_on(bodies: Dictionary<string, string>): void {
    const origin: RegEx = RegEx.create_from_string('\\bMODEL_MATRIX\\s*\\[\\s*3\\s*\\]');
    const has_basis: boolean = _ShaderText.mentions(
      origin.sub(' '.join(PackedStringArray(bodies.values())), '', true),
      'MODEL(_NORMAL)?_MATRIX',
    );
    let model: string = 'mat4(vec4(0.0), vec4(0.0), vec4(0.0), gat_steady(vec4(gat_origin, 1.0)))';
    if (has_basis) {
      for (const row of range(3)) {
        this.header.append(`varying vec4 gat_row_${row};`);
        this.opening.append(`gat_row_${row} = gat_steady(transpose(${this._model})[${row}]);`);
      }
      model = 'gat_from_rows(mat4(gat_steady(gat_row_0), gat_steady(gat_row_1), gat_steady(gat_row_2), vec4(0.0)))';
    } else {
      this.header.append('varying vec3 gat_origin;');
      this.opening.append(`gat_origin = gat_steady(${this._model}[3]).xyz;`);
    }
    for (const name of bodies.keys()) {
      const body: string = this._rename(bodies.get(name), 'gat_model', 'gat_normal_basis(mat3(gat_model))');
      this._text.set_body(name, `mat4 gat_model = ${model}; ${body}`);
    }
  }

  _multiply(matrix: string, normals: string): void {
    this.opening.append(`MODELVIEW_MATRIX = MODELVIEW_MATRIX * ${matrix};`);
    this.opening.append(`MODELVIEW_NORMAL_MATRIX = MODELVIEW_NORMAL_MATRIX * ${normals};`);
    this._normals = `(${this._normals} * ${normals})`;
  }

  _rename(body: string, model: string, normals: string): string {
    let renamed: string = _ShaderText.rename(body, 'MODEL_MATRIX', model);
    renamed = _ShaderText.rename(renamed, 'MODEL_NORMAL_MATRIX', normals);
    renamed = _ShaderText.rename(renamed, 'NODE_POSITION_WORLD', `${model}[3].xyz`);
    return _ShaderText.rename(renamed, 'NODE_POSITION_VIEW', `(VIEW_MATRIX * ${model}[3]).xyz`);
  }
}
