#[compute]
#version 450
// A thread for each record that changed: copies it to its place in one of the crowd's buffers.

#define GAT_GROUP_SIZE 64
#define GAT_BINDING_SCATTERED 17
#define GAT_BINDING_SCATTER_TARGET 0

layout(local_size_x = GAT_GROUP_SIZE) in;

// Each record follows its number, which is a float. Words are copied as integers, so that every bit is kept.
layout(binding = GAT_BINDING_SCATTERED, std430) restrict readonly buffer Scattered { uint scattered[]; };
layout(binding = GAT_BINDING_SCATTER_TARGET, std430) restrict writeonly buffer Target { uint target[]; };
// Where the records start, how many there are, the words in each, and where the first record of all lies in the target.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

void main() {
	int index = int(gl_GlobalInvocationID.x);
	int record_words = settings.z;
	if (index >= settings.y) {
		return;
	}
	int source = settings.x + index * (record_words + 1);
	int address = settings.w + int(uintBitsToFloat(scattered[source])) * record_words;
	for (int word = 0; word < record_words; word++) {
		target[address + word] = scattered[source + 1 + word];
	}
}
