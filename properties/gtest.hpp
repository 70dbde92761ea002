#pragma once

// All that a test of a family or a table needs. Users include it as <hashproof/gtest.hpp>.
#include "../families/callable.hpp"
#include "../families/read.hpp"
#include "gtest/matchers.hpp"
#include "gtest/table_suite.hpp"
#include "measure.hpp"
