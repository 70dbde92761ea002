#pragma once

#include <string>
#include <string_view>

namespace hashproof::homework {

/// What a student typed into a platform's editor, with a table as rows between bars. A tag that may
/// change what the text says, such as <img> or <del>, stays, so that no reader takes the rest for
/// the whole. Cost: linear.
std::string html_text(std::string_view html);

}  // namespace hashproof::homework
