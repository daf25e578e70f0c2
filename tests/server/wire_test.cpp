#include "lsp/protocol/uri.h"
#include "lsp/rpc/connection.h"
#include "lsp/rpc/transport.h"
#include "json/json.h"
#include "json/value.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

namespace lens::lsp {
namespace {

using Bodies = std::vector<std::string>;

/// The bodies in `stream`, read `step` bytes at a time, with "!" for each refusal.
Bodies bodies_in(std::string_view stream, std::size_t step = 1000) {
    PacketReader reader([&](std::span<char> buffer) {
        const std::size_t count = stream.copy(buffer.data(), std::min(step, buffer.size()));
        stream.remove_prefix(count);
        return count;
    });
    Bodies bodies;
    while (const std::optional<Packet> packet = reader.next()) {
        bodies.push_back(packet->refusal.empty() ? packet->body : "!");
    }
    return bodies;
}

TEST_CASE("messages are read however the stream is cut") {
    const std::string stream = framed("one") + framed("") + framed("Content-Length: 1\r\n\r\n");
    for (std::size_t step = 1; step <= stream.size(); ++step) {
        CHECK(bodies_in(stream, step) == Bodies{"one", "", "Content-Length: 1\r\n\r\n"});
    }
}

TEST_CASE("a message that is cut short is dropped") {
    const std::string stream = framed("one") + framed("two");
    for (std::size_t size = stream.size() / 2; size < stream.size(); ++size) {
        CHECK(bodies_in(stream.substr(0, size)) == Bodies{"one"});
    }
}

TEST_CASE("a broken header costs one message and one refusal") {
    const std::string next = framed("next");
    CHECK(bodies_in("Content-Type: x\r\n\r\n{\n\n}\n\n" + next) == Bodies{"!", "next"});
    CHECK(bodies_in("Content-Length: 99999999999999999999999\r\n\r\n{}" + next) == Bodies{"!", "next"});
    CHECK(bodies_in("Content-Length: 1\r\n\r\n{}" + next) == Bodies{"{", "next"});
    CHECK(bodies_in("Content-Length: 2\r\nContent-Type: a; charset=latin1\r\n\r\n{}" + next) == Bodies{"!", "next"});
    CHECK(bodies_in(std::string(10 * max_header_line, 'x') + next) == Bodies{"next"});
}

TEST_CASE("a message past the limit is refused without waiting for it") {
    CHECK(bodies_in("Content-Length: 67108865\r\n\r\n") == Bodies{"!"});
    CHECK(bodies_in("Content-Length: 67108865\r\n\r\n{}" + framed("next")) == Bodies{"!", "next"});
    CHECK(bodies_in("Content-Length: 67108864\r\n\r\n").empty());
}

TEST_CASE("a request whose work fails gets an error that names the cause") {
    std::string output;
    Connection connection([&](std::string_view bytes) {
        output += bytes;
        return true;
    });
    Request request{.id = 7, .method = "textDocument/hover"};
    connection.guard(request, [] { throw std::out_of_range("no such node"); });
    const json::Value answer = json::Value::parse(bodies_in(output).at(0));
    CHECK(answer["id"].integer() == 7);
    CHECK(answer["error"]["code"].integer() == static_cast<int>(ErrorCode::internal_error));
    CHECK(answer["error"]["message"].string() == "textDocument/hover failed: no such node");
}

TEST_CASE("all spellings of a URI give one path") {
    CHECK(path_of_uri("file:///a/b%20c/%C3%a9.e") == "/a/b c/\xC3\xA9.e");
    CHECK(path_of_uri("FILE://localhost/a/./x/../b.e") == "/a/b.e");
    CHECK(path_of_uri("file:/a/100%.e") == "/a/100%.e");
    CHECK(path_of_uri("file:///a/%41") == "/a/A");
#ifdef _WIN32
    CHECK(path_of_uri("file://server/share/a.e") == "//server/share/a.e");
#endif
    for (const char* uri : {"file:///c%3A/a/b.e", "file:///C:/a/b.e", "file://c:/a/b.e", "file:///c:%5Ca%5Cb.e"}) {
        CHECK(path_of_uri(uri) == "C:/a/b.e");
    }
}

TEST_CASE("what is no URI has no path") {
    for (const char* text : {"", "/a/b.e", "C:/a.e", "a b:c", "file:a.e", "file:///a%00.e"}) {
        CHECK(path_of_uri(text).empty());
    }
}

TEST_CASE("a URI survives the way to a path and back") {
    for (const char* uri : {"file:///a/b%20%23%3F%25%C3%A9.e", "file:///C:/a.e", "untitled:Untitled-1",
                            "git:/a/../b.e?%7B", "eiffel-lens:/kernel/core/any.e"}) {
        CHECK(uri_of_path(path_of_uri(uri)) == uri);
        CHECK(is_on_disk(path_of_uri(uri)) == std::string_view(uri).starts_with("file:"));
    }
}

TEST_CASE("written JSON leaves out what is absent") {
    const json::Json value = json::object(
        {{"a", json::array({1, json::Json(), -2, true, nullptr})}, {"b", json::when(false, 1)}, {"c", "text"}});
    CHECK(value.text() == R"({"a":[1,-2,true,null],"c":"text"})");
}

TEST_CASE("any bytes make a valid JSON string") {
    CHECK(json::Json("\"\\\n\x1F").text() == R"("\"\\\n\u001f")");
    CHECK(json::Json("a\xFFz\xC3").text() == "\"a\xEF\xBF\xBDz\xEF\xBF\xBD\"");
    std::string ascii;
    for (int byte = 0; byte < 128; ++byte) {
        ascii += static_cast<char>(byte);
    }
    CHECK(json::Value::parse(std::string(json::Json(ascii).text())).string() == ascii);
}

TEST_CASE("a value of the wrong type is reported by its path") {
    const json::Value value = json::Value::parse(R"({"a": [{"b": "x"}]})");
    CHECK_THROWS_WITH((void)value["a"].items()[0]["b"].integer(), "`a[0].b` must be an integer.");
    CHECK_THROWS_WITH((void)value["c"]["d"].string(), "`c.d` is missing; it must be a string.");
}

TEST_CASE("only lone surrogates are replaced") {
    CHECK(json::Value::parse(R"("\ud83d\ude00 \ude00\ud83d \\ud83d")").string() ==
          "\xF0\x9F\x98\x80 \xEF\xBF\xBD\xEF\xBF\xBD \\ud83d");
}

TEST_CASE("nesting is limited, but not inside strings") {
    const auto nested = [](std::size_t depth) { return std::string(depth, '[') + std::string(depth, ']'); };
    CHECK(json::Value::parse(nested(json::max_depth)).is_array());
    CHECK_THROWS_AS(json::Value::parse(nested(json::max_depth + 1)), json::SyntaxError);
    CHECK(json::Value::parse("\"\\\"" + nested(1000) + '"').is_string());
}

} // namespace
} // namespace lens::lsp
