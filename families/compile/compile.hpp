#pragma once

#include "../blocks.hpp"

namespace hashproof::formula {
class PlainFamily;
}

// Formulas become flat programs over blocks of values, in four stages:
//   lower     unrolls the tree into a graph of whole-number operations with known ranges
//   schedule  gives each node a word size, a stage and a register
//   kernels   run one instruction over a block
//   machine   runs the instructions
// A formula that cannot be lowered, and any block with a fault in it, goes to the plain evaluator.
namespace hashproof::compile {

Blocks blocks(const formula::PlainFamily& family, const Coding& coding);

/// The same values by the plain evaluator alone.
Blocks plain_blocks(const formula::PlainFamily& family, const Coding& coding);

}  // namespace hashproof::compile
