#version 330 core
// The rectangle of the screen that a globe can cover, with the ray through each corner.
uniform vec4 box;
uniform vec2 size;
uniform float focal;
uniform mat3 to_unit;
out vec3 ray;

const vec2 CORNERS[6] = vec2[](vec2(0, 0), vec2(1, 0), vec2(1, 1), vec2(0, 0), vec2(1, 1), vec2(0, 1));

void main() {
    vec2 place = mix(box.xy, box.zw, CORNERS[gl_VertexID]);
    ray = to_unit * vec3((place - size / 2.0) / focal, 1.0);
    gl_Position = vec4(2.0 * place / size - 1.0, 0.0, 1.0);
}
