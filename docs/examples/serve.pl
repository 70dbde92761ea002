# Serves bucket(x, a) to hashproof.
use strict;
$| = 1;

sub bucket {
  my $v = $_[0] * $_[1] & 255;
  return ($v ^ $v >> 4) & 15;
}

die "expected a call of bucket\n" unless <STDIN> eq "hashproof 1 bucket 2\n";
print "takes u8 u8\nready 1\n";
while (my $request = <STDIN>) {
  my ($rows, $columns) = split ' ', $request;
  my @arguments = map { [split ' ', <STDIN>] } 1 .. 2;
  for my $row (1 .. $rows) {
    print join '', map {
      my $column = $_;
      bucket(map { $_->[$_->[0] eq 'row' ? $row : $column] } @arguments) . "\n"
    } 1 .. $columns;
  }
}
