// Every oracle, in the order in which they are listed and take their turns. Each line declares the function of an
// oracle's file, and enters it in the table.

#include "core/oracles/oracle.h"

// clang-format off
#define DLLENS_ORACLES(ORACLE) \
  ORACLE("crash", Always, planCrash, "Calls that crash, hang or fail inside the library") \
  ORACLE("against", Always, planAgainst, "The API with its release in another environment") \
  ORACLE("counterpart", Always, planCounterpart, "The API with the same function in other libraries") \
  ORACLE("device", Always, planDevice, "The API on another device with itself on the CPU") \
  ORACLE("gradient", Usual, planGradient, "Its gradient with finite differences") \
  ORACLE("forward", Usual, planForward, "Its forward-mode derivative with finite differences") \
  ORACLE("second", Usual, planSecond, "Its second derivatives with differences of its first") \
  ORACLE("alone", Usual, planAlone, "An element-wise API on a vector with a call for each element") \
  ORACLE("contiguous", Usual, planContiguous, "Any view with a contiguous copy") \
  ORACLE("out", Usual, planOut, "out=, in-place forms and one tensor passed twice with the plain call") \
  ORACLE("effects", Usual, planEffects, "Its arguments before and after, and what its result shares storage with") \
  ORACLE("scalar", Usual, planScalar, "Python numbers and mixed dtypes with tensors of the promoted dtype") \
  ORACLE("meta", Usual, planMeta, "Its result's dtype and shape with the library's own inference") \
  ORACLE("accuracy", Usual, planAccuracy, "Its result with one in high precision, in units of the last place") \
  ORACLE("vmap", Usual, planVmap, "A batched call with a loop") \
  ORACLE("kernels", Usual, planKernels, "The library's other kernels, vector widths and threads with its usual ones") \
  ORACLE("dense", Usual, planDense, "Sparse, ragged, nested and quantized values and variables with dense ones") \
  ORACLE("compiled", OnRequest, planCompiled, "Compiled with eager execution")
// clang-format on

namespace dllens {

#define DLLENS_DECLARE(name, use, plan, summary) OraclePlan plan(const Subject&);
DLLENS_ORACLES(DLLENS_DECLARE)

std::span<const Oracle> allOracles() {
#define DLLENS_ENTER(name, use, plan, summary) {name, Oracle::Use::use, plan, summary},
  static constexpr Oracle kTable[]{DLLENS_ORACLES(DLLENS_ENTER)};
  return kTable;
}

}  // namespace dllens
