#[compute]
#version 450
// Reynolds's boids, with each neighbouring cell of a grid standing in for all who are in it.

layout(local_size_x = 64) in;

// Position and velocity, on the ground.
layout(binding = 0, std430) restrict buffer Boids { vec4 boids[]; };
// For each cell: the count, and the sums of offset and velocity in fixed point.
layout(binding = 1, std430) restrict buffer Cells { int cells[]; };
// The crowd's own buffer: three rows of basis and origin for each instance.
layout(binding = 2, std430) restrict writeonly buffer Transforms { mat3x4 transforms[]; };
layout(push_constant, std430) uniform Step {
	float stage;
	float count;
	float delta;
	float radius;
};

const int SIDE = 512;
const float CELL = 2.0;
const float FIXED = 1024.0;
// The pace at which the run's feet do not slide.
const float SPEED = 3.3;
const float TURN_RATE = 2.0;

int address_of(ivec2 cell) {
	return ((cell.y & (SIDE - 1)) * SIDE + (cell.x & (SIDE - 1))) * 5;
}

// A sunflower's spiral fills a disc evenly.
vec4 begin(int id) {
	float angle = fract(float(id) * 0.38196601) * 6.2831853;
	vec2 outward = vec2(cos(angle), sin(angle));
	vec2 position = outward * radius * sqrt((float(id) + 0.5) / count);
	float heading = 2.0 * (sin(position.x * 0.07) + cos(position.y * 0.05));
	return vec4(position, vec2(sin(heading), cos(heading)) * SPEED);
}

void report(vec4 boid) {
	vec2 cell = floor(boid.xy / CELL);
	ivec4 values = ivec4(vec4(boid.xy - cell * CELL, boid.zw) * FIXED);
	int address = address_of(ivec2(cell));
	atomicAdd(cells[address], 1);
	for (int part = 0; part < 4; part++) {
		atomicAdd(cells[address + 1 + part], values[part]);
	}
}

vec2 steer(vec4 boid) {
	vec2 home = floor(boid.xy / CELL);
	vec2 separation = vec2(0.0);
	vec4 sum = vec4(0.0);
	float neighbours = 0.0;
	for (int index = 0; index < 9; index++) {
		vec2 cell = home + vec2(index % 3 - 1, index / 3 - 1);
		int address = address_of(ivec2(cell));
		float others = float(cells[address]);
		vec4 total = vec4(cells[address + 1], cells[address + 2], cells[address + 3], cells[address + 4]) / FIXED;
		total.xy += (cell * CELL - boid.xy) * others;
		if (index == 4) {
			others -= 1.0;
			total.zw -= boid.zw;
		}
		if (others > 0.0) {
			vec2 offset = total.xy / others;
			separation -= others * offset / (pow(dot(offset, offset), 1.5) + 0.05);
			sum += total;
			neighbours += others;
		}
	}
	vec4 mean = sum / max(neighbours, 1.0);
	vec2 inward = -boid.xy / radius * smoothstep(0.9 * radius, 1.1 * radius, length(boid.xy));
	return boid.zw + 5.0 * separation + 0.8 * mean.zw + 0.7 * mean.xy + 12.0 * inward;
}

void main() {
	int id = int(gl_GlobalInvocationID.x);
	if (id >= int(count)) {
		return;
	}
	vec4 boid = boids[id].zw == vec2(0.0) ? begin(id) : boids[id];
	if (stage == 0.0) {
		report(boid);
		return;
	}
	vec2 wish = normalize(steer(boid) + 1e-4);
	vec2 facing = normalize(mix(boid.zw / SPEED, wish, min(TURN_RATE * delta, 0.45)));
	boid = vec4(boid.xy + facing * SPEED * delta, facing * SPEED);
	boids[id] = boid;
	transforms[id] = mat3x4(vec4(facing.y, 0.0, facing.x, boid.x), vec4(0.0, 1.0, 0.0, 0.0), vec4(-facing.x, 0.0, facing.y, boid.y));
}
