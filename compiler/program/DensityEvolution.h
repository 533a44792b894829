// Predicts the errors of a decoder's first iteration, without simulating it.

#pragma once

#include "compiler/program/Pipeline.h"

namespace polarc {

/// For each of \p EbN0Db, the share of transmitted bits that are wrong after
/// one iteration, with BPSK and Gaussian noise. The error says why there is no
/// prediction for this decoder.
Expected<std::vector<double>> predictBitErrors(const DecoderPlan &Plan,
                                               const DecoderPrograms &Programs,
                                               ArrayRef<double> EbN0Db);

/// One line of plain words, for a few points near where the code works.
std::string describePrediction(const DecoderPlan &Plan,
                               const DecoderPrograms &Programs);

} // namespace polarc
